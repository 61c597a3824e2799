package org.spinframe.web;

import java.io.IOException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a server of its own, on a free port. */
abstract class WithServer {
    Server server;

    @BeforeEach
    void startServer() throws IOException {
        server = new Server(0);
    }

    @AfterEach
    void stopServer() {
        server.close();
    }
}
