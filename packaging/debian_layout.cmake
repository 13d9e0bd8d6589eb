# Run by CPack 3.19 and later on the files of the package, before they are packed.
set(share ${CPACK_TEMPORARY_DIRECTORY}/main${CPACK_PACKAGING_INSTALL_PREFIX}/share)

# Debian's zsh looks in site-functions under /usr/local, but not under /usr.
if(EXISTS ${share}/zsh/site-functions)
  file(RENAME ${share}/zsh/site-functions ${share}/zsh/vendor-completions)
endif()
if(EXISTS ${share}/man/man1/octray.1)
  execute_process(COMMAND gzip -9n ${share}/man/man1/octray.1 COMMAND_ERROR_IS_FATAL ANY)
endif()

# Dear ImGui is compiled into the program, so its notice goes with it.
if(EXISTS /usr/share/doc/libimgui-dev/copyright)
  file(READ /usr/share/doc/libimgui-dev/copyright notice)
  file(APPEND ${share}/doc/octray/copyright "\n---- libimgui-dev\n\n${notice}")
endif()
