<?xml version="1.0" encoding="UTF-8"?>
<app name="org.onosproject.openflow-base" title="OpenFlow base" origin="Weir lab" version="${onos.version}"
     category="Provider" features="lab-openflow" apps="org.onosproject.drivers">
    <description>ONOS's OpenFlow controller, with the lab's providers and its link and host discovery.</description>
</app>
