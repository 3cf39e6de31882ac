<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-inkbell-patch">
    <comment>Inkbell patch</comment>
    <sub-class-of type="text/plain"/>
    <icon name="inkbell"/>
    <glob pattern="*.inkbell"/>
  </mime-type>
</mime-info>
