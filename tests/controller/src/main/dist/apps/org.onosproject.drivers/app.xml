<?xml version="1.0" encoding="UTF-8"?>
<app name="org.onosproject.drivers" title="Default drivers" origin="Weir lab" version="${onos.version}"
     category="Drivers" features="onos-drivers-default">
    <description>ONOS's default device drivers.</description>
</app>
