# inkbell_juce: JUCE's modules, compiled once for every plugin format and test.

find_package(JUCE CONFIG REQUIRED)

add_library(inkbell_juce STATIC)

# JUCE would compile a module again in each target that links it. This moves its sources, and those of the modules
# that it needs, into our one library.
function(inkbell_adopt_module module)
    get_target_property(sources ${module} INTERFACE_SOURCES)
    if(sources)
        target_sources(inkbell_juce PRIVATE ${sources})
        set_property(TARGET ${module} PROPERTY INTERFACE_SOURCES "")
    endif()
    get_target_property(dependencies ${module} INTERFACE_LINK_LIBRARIES)
    get_property(modules GLOBAL PROPERTY _juce_module_names)
    foreach(dependency IN LISTS dependencies)
        if(dependency IN_LIST modules)
            inkbell_adopt_module(${dependency})
        endif()
    endforeach()
endfunction()

inkbell_adopt_module(juce_audio_utils)
target_link_libraries(inkbell_juce PUBLIC juce_audio_utils)
target_include_directories(inkbell_juce SYSTEM PUBLIC $<TARGET_PROPERTY:juce_audio_utils,INTERFACE_INCLUDE_DIRECTORIES>)

target_compile_definitions(inkbell_juce
    PUBLIC
        JUCE_USE_CURL=0
        JUCE_WEB_BROWSER=0
        JUCE_STRICT_REFCOUNTEDPOINTER=1
        # libsndfile reads our audio files.
        JUCE_USE_FLAC=0
        JUCE_USE_OGGVORBIS=0
        # The VST3's permanent id depends on this.
        JUCE_VST3_CAN_REPLACE_VST2=0
        # For the tests alone, which host the VST3 and run the message loop.
        JUCE_PLUGINHOST_VST3=1
        JUCE_MODAL_LOOPS_PERMITTED=1
        $<$<VERSION_LESS:${JUCE_VERSION},8>:JUCE_DISPLAY_SPLASH_SCREEN=0>
        $<$<PLATFORM_ID:Linux>:JUCE_JACK=1>
    PRIVATE
        # Names the JACK client, and the window to screen readers.
        JucePlugin_Name="Inkbell")

if(NOT MSVC)
    # -O3 takes much longer and gains nothing outside the sound code.
    set(INKBELL_JUCE_OPTIMISATION $<$<CONFIG:Release>:-O2>)
endif()
target_compile_options(inkbell_juce PRIVATE ${INKBELL_JUCE_OPTIMISATION})

# juce_core holds the time of its compilation, which would keep it out of the cache.
get_target_property(launcher inkbell_juce CXX_COMPILER_LAUNCHER)
if(launcher MATCHES "ccache")
    set_property(TARGET inkbell_juce
        PROPERTY CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_SLOPPINESS=time_macros ${launcher})
endif()

# Debian's JUCE bundles no image codecs.
if(TARGET juce::pkgconfig_JUCE_IMG_LINUX_DEPS)
    target_link_libraries(inkbell_juce PRIVATE juce::pkgconfig_JUCE_IMG_LINUX_DEPS)
endif()

# JUCE 8's own zlib keeps its C names, which would collide with the one that we link.
if(JUCE_VERSION VERSION_GREATER_EQUAL 8)
    find_package(ZLIB REQUIRED)
    target_compile_definitions(inkbell_juce PRIVATE JUCE_INCLUDE_ZLIB_CODE=0)
    target_link_libraries(inkbell_juce PRIVATE ZLIB::ZLIB)
endif()
