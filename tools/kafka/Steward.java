import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.*;
import java.time.Duration;
import java.util.*;
import java.util.concurrent.*;
import org.apache.kafka.clients.admin.*;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.internals.BuiltInPartitioner;
import org.apache.kafka.common.*;
import org.apache.kafka.common.errors.ElectionNotNeededException;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.utils.Utils;

/**
 * Kafka's own admin client and consumer, for steward.ts. Each line in is a request in JSON, and each line out an
 * answer. A partition is written "topic/number". It ends with its input.
 */
public class Steward {
  record Partition(String name, String topic, int partition, int leader, List<Integer> replicas, List<Integer> inSync) {}

  record Message(String topic, int partition, long offset, String key, String value) {}

  record Reading(List<Message> records, Map<String, Long> positions, boolean complete) {}

  static final ObjectMapper JSON = new ObjectMapper();
  static final Map<String, Object> settings = new HashMap<>();
  static final Map<String, KafkaConsumer<String, String>> readers = new ConcurrentHashMap<>();
  static Admin admin;

  public static void main(String[] args) throws IOException {
    settings.put("bootstrap.servers", args[0]);
    // Short, so that a frozen broker is soon passed over.
    settings.put("request.timeout.ms", 4_000);
    settings.put("socket.connection.setup.timeout.ms", 2_000);
    settings.put("default.api.timeout.ms", 20_000);
    settings.put("enable.metrics.push", false);
    admin = Admin.create(settings);
    var threads = Executors.newCachedThreadPool();
    var input = new BufferedReader(new InputStreamReader(System.in));
    for (String line; (line = input.readLine()) != null; ) {
      var request = JSON.readTree(line);
      threads.execute(() -> answer(request));
    }
    Runtime.getRuntime().halt(0);
  }

  static void answer(JsonNode request) {
    var answer = JSON.createObjectNode().put("id", request.get("id").asInt());
    try {
      answer.putPOJO("value", perform(request.get("command").asText(), request.get("of")));
    } catch (Throwable error) {
      answer.put("error", String.valueOf(error instanceof ExecutionException ? error.getCause() : error));
    }
    System.out.println(answer);
  }

  static Object perform(String command, JsonNode of) throws Exception {
    return switch (command) {
      case "topics" -> admin.listTopics(new ListTopicsOptions().listInternal(true)).names().get();
      case "describe" -> describe(texts(of));
      case "ends" -> named(offsets(partitionsOf(texts(of)), OffsetSpec.latest()));
      case "starts" -> named(offsets(partitionsOf(texts(of)), OffsetSpec.earliest()));
      case "assign" -> assign(of);
      case "elect" -> elect(texts(of));
      case "grow" -> grow(of.get("topic").asText(), of.get("count").asInt());
      case "cut" -> cut(of);
      case "read" -> read(of.get("reader").asText(), texts(of.get("topics")), of.get("milliseconds").asLong());
      case "place" -> place(texts(of.get("keys")), of.get("partitions").asInt());
      case "close" -> close(of.asText());
      default -> throw new IllegalArgumentException(command);
    };
  }

  static List<Partition> describe(List<String> topics) throws Exception {
    var found = new ArrayList<Partition>();
    for (var topic : admin.describeTopics(topics).allTopicNames().get().values()) {
      for (var each : topic.partitions()) {
        var name = topic.name() + "/" + each.partition();
        var leader = each.leader() == null ? -1 : each.leader().id();
        found.add(new Partition(name, topic.name(), each.partition(), leader, ids(each.replicas()), ids(each.isr())));
      }
    }
    return found;
  }

  /** The latest offset counts the records of open transactions. */
  static Map<TopicPartition, Long> offsets(Collection<TopicPartition> partitions, OffsetSpec which) throws Exception {
    var wanted = new HashMap<TopicPartition, OffsetSpec>();
    for (var partition : partitions) wanted.put(partition, which);
    var found = new HashMap<TopicPartition, Long>();
    admin.listOffsets(wanted).all().get().forEach((partition, info) -> found.put(partition, info.offset()));
    return found;
  }

  static Object assign(JsonNode replicasByPartition) throws Exception {
    var wanted = new HashMap<TopicPartition, Optional<NewPartitionReassignment>>();
    for (var entry : replicasByPartition.properties()) {
      var replicas = texts(entry.getValue()).stream().map(Integer::valueOf).toList();
      wanted.put(parse(entry.getKey()), Optional.of(new NewPartitionReassignment(replicas)));
    }
    return admin.alterPartitionReassignments(wanted).all().get();
  }

  static Object elect(List<String> names) throws Exception {
    var partitions = new HashSet<>(names.stream().map(Steward::parse).toList());
    for (var failure : admin.electLeaders(ElectionType.PREFERRED, partitions).partitions().get().values()) {
      if (failure.isPresent() && !(failure.get() instanceof ElectionNotNeededException))
        throw new ExecutionException(failure.get());
    }
    return null;
  }

  static Object grow(String topic, int count) throws Exception {
    return admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(count))).all().get();
  }

  static Object cut(JsonNode offsets) throws Exception {
    var wanted = new HashMap<TopicPartition, RecordsToDelete>();
    for (var entry : offsets.properties())
      wanted.put(parse(entry.getKey()), RecordsToDelete.beforeOffset(entry.getValue().asLong()));
    return admin.deleteRecords(wanted).all().get();
  }

  /** Goes on from where the reader was, to the present ends of its partitions or until the time is up. */
  static Reading read(String reader, List<String> topics, long milliseconds) throws Exception {
    if (!readers.containsKey(reader)) readers.put(reader, open(partitionsOf(topics)));
    var consumer = readers.get(reader);
    var ends = offsets(consumer.assignment(), OffsetSpec.latest());
    var records = new ArrayList<Message>();
    var positions = new HashMap<TopicPartition, Long>();
    var deadline = System.currentTimeMillis() + milliseconds;
    while (true) {
      for (var each : consumer.poll(Duration.ofMillis(50)))
        records.add(new Message(each.topic(), each.partition(), each.offset(), each.key(), each.value()));
      try {
        for (var partition : ends.keySet()) positions.put(partition, consumer.position(partition, Duration.ZERO));
      } catch (org.apache.kafka.common.errors.TimeoutException checkingWithNewLeader) {
        // What has been read must not be thrown away. The positions that are known still hold.
      }
      var complete = ends.keySet().stream().allMatch(each -> positions.getOrDefault(each, -1L) >= ends.get(each));
      if (complete || System.currentTimeMillis() > deadline) return new Reading(records, named(positions), complete);
    }
  }

  /** In no group, and never reset: it can neither read a record again nor skip one without failing. */
  static KafkaConsumer<String, String> open(List<TopicPartition> partitions) throws Exception {
    var starts = offsets(partitions, OffsetSpec.earliest());
    var own = new HashMap<>(settings);
    own.putAll(Map.of("isolation.level", "read_committed", "auto.offset.reset", "none", "fetch.max.wait.ms", 100));
    var consumer = new KafkaConsumer<>(own, new StringDeserializer(), new StringDeserializer());
    consumer.assign(partitions);
    starts.forEach(consumer::seek);
    return consumer;
  }

  static List<Integer> place(List<String> keys, int partitions) {
    return keys.stream().map(key -> BuiltInPartitioner.partitionForKey(Utils.utf8(key), partitions)).toList();
  }

  static Object close(String reader) {
    var consumer = readers.remove(reader);
    if (consumer != null) consumer.close();
    return null;
  }

  static List<TopicPartition> partitionsOf(List<String> topics) throws Exception {
    return describe(topics).stream().map(each -> parse(each.name())).toList();
  }

  static TopicPartition parse(String name) {
    var parts = name.split("/");
    return new TopicPartition(parts[0], Integer.parseInt(parts[1]));
  }

  static Map<String, Long> named(Map<TopicPartition, Long> offsets) {
    var byName = new TreeMap<String, Long>();
    offsets.forEach((each, offset) -> byName.put(each.topic() + "/" + each.partition(), offset));
    return byName;
  }

  static List<Integer> ids(List<Node> nodes) {
    return nodes.stream().map(Node::id).toList();
  }

  static List<String> texts(JsonNode array) {
    var texts = new ArrayList<String>();
    array.forEach(each -> texts.add(each.asText()));
    return texts;
  }
}
