junior_include = meson.current_source_dir()
junior_objects = []
foreach name : ['assembler', 'display', 'editor', 'file', 'keys', 'monitor']
  junior_objects += custom_target(
    input: name + '.s',
    output: name + '.o',
    depend_files: 'junior.inc',
    command: [ca65, '-o', '@OUTPUT@', '@INPUT@'],
  )
endforeach
