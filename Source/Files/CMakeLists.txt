inkbell_sources(files_sources .)
add_library(inkbell_files STATIC ${files_sources})
target_link_libraries(inkbell_files PUBLIC inkbell_sound)
inkbell_own_code(inkbell_files)
