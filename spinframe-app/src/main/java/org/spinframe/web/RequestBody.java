package org.spinframe.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.spinframe.operation.Options;

/**
 * What the page posts, as JSON with its files in Base64.
 *
 * @param operation the command's name
 * @param file the name of the file to work on
 * @param options the options as the command line takes them
 * @param files every file that is needed, by name
 */
record RequestBody(String operation, String file, Options options, Map<String, byte[]> files) {
    private static final ObjectMapper JSON = new ObjectMapper();

    static RequestBody parse(byte[] body) {
        try {
            JsonNode root = JSON.readTree(body);
            Map<String, List<String>> values = new HashMap<>();
            root.path("options").properties().forEach(option -> option.getValue()
                    .forEach(value -> values.computeIfAbsent(option.getKey(), key -> new ArrayList<>())
                            .add(value.asText())));
            Map<String, byte[]> files = new HashMap<>();
            root.path("files")
                    .properties()
                    .forEach(entry -> files.put(
                            entry.getKey(),
                            Base64.getDecoder().decode(entry.getValue().asText())));
            return new RequestBody(
                    root.path("operation").asText(), root.path("file").asText(), new Options(values), files);
        } catch (IOException | IllegalArgumentException malformed) {
            throw new Refusal(400, "The request is not JSON with its files in Base64.");
        }
    }
}
