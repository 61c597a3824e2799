package org.spinframe.web;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.spinframe.Text;

/**
 * Lets through only what the page itself sends. The Host check stops a site whose name was pointed at this machine, and the
 * Origin check stops one that sends requests from its own page.
 *
 * @param port the server's port
 */
record Guard(int port) {
    /** Room for a shape of some 200,000 slices. */
    static final int MAX_BODY_BYTES = 8_000_000;

    private boolean isOwn(String authority) {
        return Stream.of("127.0.0.1", "localhost", "[::1]")
                .anyMatch(name -> authority.equalsIgnoreCase(name + ":" + port)
                        || (port == 80 && authority.equalsIgnoreCase(name)));
    }

    void check(HttpExchange exchange) {
        Headers headers = exchange.getRequestHeaders();
        List<String> hosts = headers.getOrDefault("Host", List.of());
        if (hosts.size() != 1 || !isOwn(hosts.get(0))) {
            throw new Refusal(403, "This server answers only to 127.0.0.1 and localhost.");
        }
        boolean foreign = headers.getOrDefault("Origin", List.of()).stream()
                .anyMatch(origin -> !origin.equalsIgnoreCase("http://" + hosts.get(0)));
        boolean crossSite =
                headers.getOrDefault("Sec-Fetch-Site", List.of()).stream().anyMatch(site -> site.endsWith("-site"));
        if (foreign || (crossSite && exchange.getRequestURI().toString().startsWith("/api/"))) {
            throw new Refusal(403, "This server answers only to its own page.");
        }
    }

    /** The body of a request. It must be declared as JSON, which no form on another site can do. */
    static byte[] body(HttpExchange exchange) throws IOException {
        if (!String.valueOf(exchange.getRequestHeaders().getFirst("Content-Type"))
                .startsWith("application/json")) {
            throw new Refusal(415, "Send application/json.");
        }
        byte[] body = exchange.getRequestBody().readNBytes(MAX_BODY_BYTES + 1);
        if (body.length > MAX_BODY_BYTES) {
            throw new Refusal(
                    413,
                    "The page takes files of up to " + Text.bytes(0.75 * MAX_BODY_BYTES)
                            + " together. Use the command line for larger ones.");
        }
        return body;
    }
}
