<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="model/x-octray">
    <comment>octray scene</comment>
    <icon name="octray"/>
    <glob pattern="*.octray"/>
    <magic><match type="string" offset="0" value="\x89OCTRAY\r\n\x1a\n"/></magic>
  </mime-type>
  <mime-type type="model/x-octdb">
    <comment>octray scene on disk</comment>
    <icon name="octray"/>
    <sub-class-of type="application/vnd.sqlite3"/>
    <glob pattern="*.octdb"/>
    <magic priority="60">
      <match type="string" offset="0" value="SQLite format 3">
        <match type="string" offset="68" value="OCDB"/>
      </match>
    </magic>
  </mime-type>
  <!-- Other formats use the next two extensions too, so their own types may claim them first. -->
  <mime-type type="model/x-magicavoxel">
    <comment>MagicaVoxel scene</comment>
    <glob pattern="*.vox" weight="40"/>
    <magic>
      <match type="string" offset="0" value="VOX ">
        <match type="string" offset="8" value="MAIN"/>
      </match>
    </magic>
  </mime-type>
  <mime-type type="model/x-octomap">
    <comment>OctoMap occupancy map</comment>
    <glob pattern="*.bt" weight="40"/>
    <magic><match type="string" offset="0" value="# Octomap OcTree binary file"/></magic>
  </mime-type>
  <mime-type type="model/x-binvox">
    <comment>binvox model</comment>
    <glob pattern="*.binvox"/>
    <magic><match type="string" offset="0" value="#binvox"/></magic>
  </mime-type>
</mime-info>
