<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="http://java.sun.com/xml/ns/javaee" version="2.5">
    <display-name>Weir</display-name>

    <servlet>
        <servlet-name>weir</servlet-name>
        <servlet-class>org.glassfish.jersey.servlet.ServletContainer</servlet-class>
        <init-param>
            <param-name>javax.ws.rs.Application</param-name>
            <param-value>org.weir.web.WeirApplication</param-value>
        </init-param>
        <load-on-startup>1</load-on-startup>
    </servlet>
    <servlet-mapping>
        <servlet-name>weir</servlet-name>
        <url-pattern>/*</url-pattern>
    </servlet-mapping>

    <!-- Everything is behind ONOS's login. AccessFilter keeps changes to administrators. -->
    <login-config>
        <auth-method>BASIC</auth-method>
        <realm-name>karaf</realm-name>
    </login-config>
    <security-role>
        <role-name>admin</role-name>
    </security-role>
    <security-role>
        <role-name>viewer</role-name>
    </security-role>
    <security-constraint>
        <web-resource-collection>
            <web-resource-name>everything</web-resource-name>
            <url-pattern>/*</url-pattern>
        </web-resource-collection>
        <auth-constraint>
            <role-name>admin</role-name>
            <role-name>viewer</role-name>
        </auth-constraint>
    </security-constraint>

    <servlet>
        <servlet-name>login-refusal</servlet-name>
        <servlet-class>org.weir.web.LoginRefusalServlet</servlet-class>
    </servlet>
    <servlet-mapping>
        <servlet-name>login-refusal</servlet-name>
        <url-pattern>/login-refusal</url-pattern>
    </servlet-mapping>
    <error-page>
        <error-code>401</error-code>
        <location>/login-refusal</location>
    </error-page>
    <error-page>
        <error-code>403</error-code>
        <location>/login-refusal</location>
    </error-page>
</web-app>
