<?xml version="1.0" encoding="UTF-8"?>
<app name="org.onosproject.openflow" title="OpenFlow suite" origin="Weir lab" version="${onos.version}"
     category="Provider" features="lab-openflow" apps="org.onosproject.openflow-base">
    <description>The name under which an ONOS release activates OpenFlow with discovery.</description>
</app>
