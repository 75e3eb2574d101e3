import java.util.List;
import java.util.Map;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;

/** Forbids some topic settings, as managed clusters do. */
public class ManagedPolicy implements CreateTopicPolicy {
  public void validate(RequestMetadata request) {
    if (request.topic().startsWith("__")) return;
    for (String setting : List.of("unclean.leader.election.enable", "retention.ms")) {
      if (request.configs().containsKey(setting)) throw new PolicyViolationException("Not on this cluster");
    }
  }

  public void configure(Map<String, ?> settings) {}

  public void close() {}
}
