include(${PROJECT_SOURCE_DIR}/cmake/Juce.cmake)

# The processor and its editor, which the formats and the tests share.
file(GLOB plugin_sources CONFIGURE_DEPENDS *.cpp)
inkbell_sources(editor_sources ${PROJECT_SOURCE_DIR}/Source/Editor)
add_library(inkbell_plugin STATIC ${plugin_sources} ${editor_sources})
target_link_libraries(inkbell_plugin PUBLIC inkbell_files inkbell_juce)
inkbell_own_code(inkbell_plugin)

# Every file under Resources/ is embedded, and BinaryData.h names it.
file(GLOB_RECURSE resources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/Resources/*)
if(resources)
    juce_add_binary_data(inkbell_resources SOURCES ${resources})
    target_include_directories(inkbell_resources SYSTEM INTERFACE
        $<TARGET_PROPERTY:inkbell_resources,BINARY_DIR>/juce_binarydata_inkbell_resources/JuceLibraryCode)
    target_link_libraries(inkbell_plugin PUBLIC inkbell_resources)
endif()
