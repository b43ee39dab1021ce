package dev.cooccur.server.api;

import dev.cooccur.mining.network.Network;
import java.io.ByteArrayOutputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes a network as GraphML. Gephi takes the keys {@code label} and {@code weight} for its own columns. */
final class GraphMl {
    static final String MEDIA_TYPE = "application/graphml+xml";

    /** The characters that XML 1.0 cannot hold, even escaped. */
    private static final Pattern NOT_XML =
            Pattern.compile("[^\\t\\n\\r\\x{20}-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

    private final XMLStreamWriter xml;

    private GraphMl(XMLStreamWriter xml) {
        this.xml = xml;
    }

    static byte[] write(Network network) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(bytes, "UTF-8");
            new GraphMl(xml).document(network);
            xml.close();
        } catch (XMLStreamException failure) {
            throw new IllegalStateException("could not write GraphML to memory", failure);
        }
        return bytes.toByteArray();
    }

    private void document(Network network) throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        start("graphml");
        xml.writeDefaultNamespace("http://graphml.graphdrawing.org/xmlns");
        key("label", "node", "label", "string");
        key("count", "node", "count", "long");
        key("group", "node", "group", "int");
        key("together", "edge", "count", "long");
        key("weight", "edge", "weight", "double");
        start("graph", "edgedefault", "undirected");
        // A node's id must be an XML name token, which a term need not be.
        Map<String, String> ids = new HashMap<>();
        for (Network.Node node : network.nodes()) {
            String id = "n" + ids.size();
            ids.put(node.term(), id);
            start("node", "id", id);
            data("label", NOT_XML.matcher(node.term()).replaceAll("\uFFFD"));
            data("count", node.count());
            data("group", node.group());
            xml.writeEndElement();
        }
        for (Network.Link link : network.links()) {
            start("edge");
            xml.writeAttribute("source", ids.get(link.a()));
            xml.writeAttribute("target", ids.get(link.b()));
            data("together", link.count());
            data("weight", link.jaccard());
            xml.writeEndElement();
        }
        xml.writeCharacters("\n");
        xml.writeEndDocument();
    }

    private void key(String id, String owner, String name, String type) throws XMLStreamException {
        start("key", "id", id, "for", owner, "attr.name", name, "attr.type", type);
        xml.writeEndElement();
    }

    /** Opens an element on a new line. Its attributes are names and values in turn. */
    private void start(String element, String... attributes) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(element);
        for (int i = 0; i < attributes.length; i += 2) {
            xml.writeAttribute(attributes[i], attributes[i + 1]);
        }
    }

    private void data(String key, Object value) throws XMLStreamException {
        xml.writeStartElement("data");
        xml.writeAttribute("key", key);
        xml.writeCharacters(value.toString());
        xml.writeEndElement();
    }
}
