package org.weir.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.verifyNoInteractions;
import static org.mockito.Mockito.when;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccessTest extends InMemoryServer {

    @ParameterizedTest
    @ValueSource(strings = {"optimize", "pause", "resume", "preview"})
    void aViewerReadsButDoesNotPost(String route) throws Exception {
        role = "viewer";
        post("v1/" + route, "").assertError(403, "needs the role admin");
        verifyNoInteractions(weir);
        assertThat(get("v1/status").status).isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource({
        "Sec-Fetch-Site, same-origin, 200", "Sec-Fetch-Site, same-site, 403", "Sec-Fetch-Site, cross-site, 403",
        "Origin, http://onos:8181, 200", "Origin, http://onos:8182, 403", "Origin, null, 403",
        "Origin, http://onos:8181@other.test, 403", "Origin, no address, 403",
        "Referer, http://onos:8181/onos/weir/ui/, 200", "Referer, http://other.test/onos:8181, 403",
        "Content-Type, application/x-www-form-urlencoded, 200"})
    void onlyThisSiteAndScriptsPost(String header, String value, int status) throws Exception {
        when(weir.pause()).thenReturn(STATUS);
        assertThat(send("POST", "v1/pause", new byte[0], Map.of(header, value)).status).isEqualTo(status);
        verify(weir, times(status == 200 ? 1 : 0)).pause();
    }
}
