# What `cmake --install` puts where.

include(GNUInstallDirs)

install(TARGETS inkbell-cli)
install(FILES README.md LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/inkbell)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/inkbell)
if(NOT INKBELL_PLUGIN)
    return()
endif()

if(APPLE)
    install(TARGETS Inkbell_Standalone BUNDLE DESTINATION Applications)
elseif(WIN32)
    install(TARGETS Inkbell_Standalone)
else()
    install(FILES Resources/inkbell.svg DESTINATION ${CMAKE_INSTALL_DATADIR}/icons/hicolor/scalable/apps)
    install(FILES Resources/inkbell.xml DESTINATION ${CMAKE_INSTALL_DATADIR}/mime/packages)
endif()

# The rest depends on the prefix, which is known only when installing.
configure_file(cmake/InstallByPrefix.cmake.in InstallByPrefix.cmake @ONLY)
install(SCRIPT ${PROJECT_BINARY_DIR}/InstallByPrefix.cmake)
