# These print figures and judge nothing, so ctest does not run them. scripts/benchmark does.

find_package(benchmark CONFIG REQUIRED)

function(inkbell_benchmark name folder)
    inkbell_sources(sources ${folder})
    add_executable(${name} ${sources})
    target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/Tests)
    target_link_libraries(${name} PRIVATE ${ARGN})
    inkbell_own_code(${name})
endfunction()

inkbell_benchmark(kernel-benchmarks Kernels inkbell_sound benchmark::benchmark)

# The others need a clock for one thread's CPU time.
if(UNIX)
    inkbell_benchmark(sound-benchmarks Sound inkbell_files)
    if(INKBELL_PLUGIN)
        inkbell_benchmark(plugin-benchmarks Plugin inkbell_plugin)
        add_subdirectory(Editor)
    endif()
endif()
