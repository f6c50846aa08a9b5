package io.faintline.config;

import io.faintline.tracker.InvalidInputException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * Reads YAML as dotted keys with text values. Values stay as they were typed, so that {@code no} or
 * {@code 010} means what its key says and not what YAML would guess.
 */
public final class FlatYaml {
  private static final int MAX_DEPTH = 20;

  /** Aliases can multiply a short file without end; this bounds the text after expansion. */
  private static final long MAX_EXPANDED_CHARACTERS = 4L * TextFile.MAX_CHARACTERS;

  /** What a node counts for beside its own text. */
  private static final int NODE_CHARACTERS = 32;

  /** One value under its nested keys as typed; the value is empty where none was given. */
  record Entry(List<String> path, String value, int line) {
    /** Returns the dotted key from the given depth on. */
    String key(int depth) {
      return String.join(".", path.subList(depth, path.size()));
    }
  }

  private final Path file;
  private final List<Entry> entries = new ArrayList<>();
  private long characters;

  private FlatYaml(Path file) {
    this.file = file;
  }

  /**
   * Returns the keys in lower case and in the file's order. A list of values reads {@code [1, 2]},
   * and a list of mappings has keys such as {@code objects.0.x}.
   */
  public static Map<String, String> read(Path file) {
    Map<String, String> values = new LinkedHashMap<>();
    for (Entry entry : entries(file)) {
      put(values, entry.key(0).toLowerCase(Locale.ROOT), entry, file);
    }
    return values;
  }

  /** Adds an entry's value under a key, which must be new. */
  static void put(Map<String, String> values, String key, Entry entry, Path file) {
    if (values.put(key, entry.value()) != null) {
      throw new InvalidInputException(
          "%s, line %d, sets %s a second time; keep one of the two."
              .formatted(file, entry.line(), Messages.quote(key)));
    }
  }

  static List<Entry> entries(Path file) {
    FlatYaml yaml = new FlatYaml(file);
    for (Node document : documents(file)) {
      if (document instanceof MappingNode) {
        yaml.flatten(document, List.of());
      } else if (!document.getTag().equals(Tag.NULL)) {
        throw yaml.refusal(
            document, "is not of the form 'key: value', with a space after the colon");
      }
    }
    return yaml.entries;
  }

  private static List<Node> documents(Path file) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(TextFile.MAX_CHARACTERS);
    options.setNestingDepthLimit(MAX_DEPTH);
    options.setMaxAliasesForCollections(Integer.MAX_VALUE);
    // Text pasted from a web page has no-break spaces, which YAML takes for letters.
    String text = TextFile.read(file).replace((char) 0xA0, ' ');
    try {
      List<Node> documents = new ArrayList<>();
      new Yaml(options).composeAll(new StringReader(text)).forEach(documents::add);
      return documents;
    } catch (MarkedYAMLException e) {
      // The library's own message quotes the line, which may hold a password.
      int line = Optional.ofNullable(e.getProblemMark()).map(Mark::getLine).orElse(0) + 1;
      String problem = String.valueOf(e.getProblem());
      throw new InvalidInputException(
          "%s, line %d, is not valid YAML: %s.".formatted(file, line, remedy(problem)));
    } catch (YAMLException | NumberFormatException e) {
      throw new InvalidInputException(file + " is not valid YAML: " + e.getMessage() + ".", e);
    }
  }

  private static String remedy(String problem) {
    if (problem.contains("TAB")) {
      return "it has a tab; use spaces";
    }
    return problem.contains("mapping values are not allowed")
        ? "check its indentation, and that each line above is 'key: value' or starts with #"
        : problem.replaceAll("\\s", " ");
  }

  private void flatten(Node node, List<String> path) {
    spend(node, path.size(), path.stream().mapToInt(String::length).sum());
    if (node instanceof MappingNode mapping && !mapping.getValue().isEmpty()) {
      for (NodeTuple tuple : merged(mapping, path.size())) {
        flatten(tuple.getValueNode(), extended(path, key(tuple)));
      }
    } else if (node instanceof SequenceNode list
        && list.getValue().stream().anyMatch(MappingNode.class::isInstance)) {
      for (int i = 0; i < list.getValue().size(); i++) {
        flatten(list.getValue().get(i), extended(path, Integer.toString(i)));
      }
    } else if (!path.isEmpty()) {
      String value = node instanceof MappingNode ? "" : text(node, path.size());
      entries.add(new Entry(path, value, line(node)));
    }
  }

  /** Returns a mapping's own pairs, then those of {@code <<: *anchor} that it does not replace. */
  private List<NodeTuple> merged(MappingNode mapping, int depth) {
    List<NodeTuple> pairs = new ArrayList<>();
    Map<String, NodeTuple> inherited = new LinkedHashMap<>();
    for (NodeTuple tuple : mapping.getValue()) {
      spend(mapping, depth, 0);
      Node value = tuple.getValueNode();
      if (!tuple.getKeyNode().getTag().equals(Tag.MERGE)) {
        pairs.add(tuple);
        continue;
      }
      for (Node source : value instanceof SequenceNode list ? list.getValue() : List.of(value)) {
        if (!(source instanceof MappingNode parent)) {
          throw refusal(source, "merges something that has no keys; check the << there");
        }
        merged(parent, depth + 1).forEach(pair -> inherited.putIfAbsent(key(pair), pair));
      }
    }
    pairs.forEach(pair -> inherited.remove(key(pair)));
    pairs.addAll(inherited.values());
    return pairs;
  }

  private String key(NodeTuple tuple) {
    if (!(tuple.getKeyNode() instanceof ScalarNode key)) {
      throw refusal(tuple.getKeyNode(), "has a list or mapping as a key; put it in quotes");
    }
    TextFile.requireDecoded(key.getValue(), file, line(key));
    return key.getValue();
  }

  private String text(Node node, int depth) {
    if (node instanceof ScalarNode scalar) {
      spend(node, depth, scalar.getValue().length());
      TextFile.requireDecoded(scalar.getValue(), file, line(node));
      return scalar.getValue();
    }
    if (!(node instanceof SequenceNode list)) {
      throw refusal(node, "has keys inside a list of lists; write a list of values");
    }
    spend(node, depth, 0);
    StringJoiner items = new StringJoiner(", ", "[", "]");
    list.getValue().forEach(item -> items.add(text(item, depth + 1)));
    return items.toString();
  }

  private void spend(Node node, int depth, int length) {
    characters += NODE_CHARACTERS + length;
    if (depth > MAX_DEPTH || characters > MAX_EXPANDED_CHARACTERS) {
      throw refusal(node, "nests too deeply or expands too far; check its aliases");
    }
  }

  private InvalidInputException refusal(Node node, String problem) {
    return new InvalidInputException(file + ", line " + line(node) + ", " + problem + ".");
  }

  private static int line(Node node) {
    return node.getStartMark().getLine() + 1;
  }

  private static List<String> extended(List<String> path, String key) {
    List<String> longer = new ArrayList<>(path);
    longer.add(key);
    return longer;
  }
}
