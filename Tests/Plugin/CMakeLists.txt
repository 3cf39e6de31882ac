set(tests ${PROJECT_SOURCE_DIR}/Tests)

inkbell_sources(editor_tests ${tests}/Editor)
if(editor_tests)
    # Catch starts each test through a target's emulator.
    if(CMAKE_SYSTEM_NAME STREQUAL Linux)
        set(CMAKE_CROSSCOMPILING_EMULATOR ${tests}/Host/with-display)
    endif()
    inkbell_test(editor-tests ${tests}/Editor LINK inkbell_plugin)
endif()
