<?xml version="1.0" encoding="UTF-8"?>
<Configure class="org.eclipse.jetty.servlet.ServletContextHandler">
    <Get name="securityHandler">
        <Set name="loginService">
            <New class="org.weir.web.OnosLogin"/>
        </Set>
    </Get>
</Configure>
