package org.weir.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import org.eclipse.jetty.security.ConstraintMapping;
import org.eclipse.jetty.security.ConstraintSecurityHandler;
import org.eclipse.jetty.security.HashLoginService;
import org.eclipse.jetty.security.UserStore;
import org.eclipse.jetty.server.LocalConnector;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.servlet.ServletContextHandler;
import org.eclipse.jetty.util.resource.Resource;
import org.eclipse.jetty.util.security.Constraint;
import org.eclipse.jetty.util.security.Credential;
import org.eclipse.jetty.xml.XmlConfiguration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OnosLoginTest {

    private final Server server = new Server();
    private final LocalConnector connector = new LocalConnector(server);
    private final HashLoginService ofOnos = new HashLoginService("karaf");
    private final ServletContextHandler weir = new ServletContextHandler(server, "/", false, true);

    @BeforeEach
    void assemble() throws Exception {
        UserStore users = new UserStore();
        users.addUser("onos", Credential.getCredential("rocks"), new String[] {"admin"});
        users.addUser("other", Credential.getCredential("rocks"), new String[] {"ssh"});
        ofOnos.setUserStore(users);
        HashLoginService ofAnotherRealm = new HashLoginService("default");
        ofAnotherRealm.setUserStore(new UserStore());
        server.addBean(ofAnotherRealm);
        server.addBean(ofOnos);
        server.addConnector(connector);

        ConstraintMapping everything = new ConstraintMapping();
        everything.setPathSpec("/*");
        everything.setConstraint(new Constraint("everything", "admin"));
        everything.getConstraint().setAuthenticate(true);
        ConstraintSecurityHandler security = (ConstraintSecurityHandler) weir.getSecurityHandler();
        security.addConstraintMapping(everything);
        security.setRealmName("karaf");
        new XmlConfiguration(Resource.newClassPathResource("/WEB-INF/jetty-web.xml")).configure(weir);
    }

    @AfterEach
    void stop() throws Exception {
        weir.stop();
        server.stop();
    }

    @Test
    void startingBeforeTheServerWritesNothingToTheLoginServiceOfOnos() throws Exception {
        // ONOS's login service has none until the server starts it.
        ofOnos.setIdentityService(null);

        weir.start();

        assertThat(ofOnos.getIdentityService()).isNull();
    }

    @Test
    void theUsersAndRolesOfOnosDecideWhoGetsIn() throws Exception {
        server.start();

        // The context has no servlet, so a request that gets in finds nothing.
        assertThat(statusFor("onos:rocks")).isEqualTo(404);
        assertThat(statusFor("onos:wrong")).isEqualTo(401);
        assertThat(statusFor("other:rocks")).isEqualTo(403);
    }

    private int statusFor(String login) throws Exception {
        String encoded = Base64.getEncoder().encodeToString(login.getBytes(StandardCharsets.UTF_8));
        String answer = connector.getResponse("GET / HTTP/1.0\r\nAuthorization: Basic " + encoded + "\r\n\r\n");
        return Integer.parseInt(answer.split(" ", 3)[1]);
    }
}
