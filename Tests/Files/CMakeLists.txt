# Tests make and read their audio with libsndfile itself. A target that a package imports is not seen from here.
find_package(SndFile CONFIG QUIET)

inkbell_test(files-tests ${CMAKE_CURRENT_SOURCE_DIR} LINK inkbell_files SndFile::sndfile)
target_compile_definitions(files-tests PRIVATE INKBELL_PRESETS="${PROJECT_SOURCE_DIR}/Presets")

inkbell_test(cli-tests ${PROJECT_SOURCE_DIR}/Tests/Cli LINK inkbell_files SndFile::sndfile)
target_compile_definitions(cli-tests PRIVATE
    INKBELL_CLI="$<TARGET_FILE:inkbell-cli>" INKBELL_DOCS="${PROJECT_SOURCE_DIR}/docs")
add_dependencies(cli-tests inkbell-cli)

# Likewise their pictures.
find_package(PNG REQUIRED)
find_package(JPEG REQUIRED)
target_link_libraries(files-tests PRIVATE PNG::PNG JPEG::JPEG)
target_link_libraries(cli-tests PRIVATE PNG::PNG)
