set(tests ${PROJECT_SOURCE_DIR}/Tests)

inkbell_test(plugin-tests ${tests}/Plugin ${tests}/Host LINK inkbell_plugin ${CMAKE_DL_LIBS})
add_dependencies(plugin-tests Inkbell_VST3)
set_source_files_properties(${tests}/Host/Vst3Tests.cpp PROPERTIES
    COMPILE_DEFINITIONS INKBELL_VST3="${PROJECT_BINARY_DIR}/VST3/Inkbell.vst3")

inkbell_sources(editor_tests ${tests}/Editor)
if(editor_tests)
    # Catch starts each test through a target's emulator.
    if(CMAKE_SYSTEM_NAME STREQUAL Linux)
        set(CMAKE_CROSSCOMPILING_EMULATOR ${tests}/Host/with-display)
    endif()
    inkbell_test(editor-tests ${tests}/Editor LINK inkbell_plugin)
endif()
