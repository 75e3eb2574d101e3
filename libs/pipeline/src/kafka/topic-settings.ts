import { ConfigResourceTypes, type DescribeConfigResponse } from 'kafkajs';
import { type ClusterLink, refusalIn } from './cluster-link';

/** What the brokers say of a topic that exists. */
export interface TopicSettings {
  readonly topic: string;
  /** The fewest replicas that any of its partitions has. */
  readonly copies: number;
  readonly brokers: number;
  readonly values: Readonly<Record<string, string | undefined>>;
}

interface Describer {
  describeConfigs(request: { resources: { type: number; name: string }[] }): Promise<DescribeConfigResponse>;
}

export function isCompacted({ values }: TopicSettings): boolean {
  return values['cleanup.policy']?.includes('compact') ?? false;
}

/** Leaves out a topic whose settings we have no right to see. */
export async function readTopicSettings(
  link: ClusterLink,
  topics: readonly string[],
): Promise<TopicSettings[]> {
  const describe = async (topic: string): Promise<TopicSettings> => {
    const broker = (await link.cluster.findControllerBroker()) as unknown as Describer;
    const { resources } = await broker.describeConfigs({
      resources: [{ type: ConfigResourceTypes.TOPIC, name: topic }],
    });
    const entries = resources.flatMap(({ configEntries }) => configEntries);
    return {
      topic,
      copies: Math.min(...link.partitionsOf(topic).map(({ replicas }) => replicas.length)),
      brokers: link.cluster.getNodeIds().length,
      values: Object.fromEntries(entries.map(({ configName, configValue }) => [configName, configValue])),
    };
  };
  const described = topics.map((topic) =>
    link
      .retrying(topics, () => describe(topic))
      .catch((error: Error) =>
        refusalIn(error) === 'TOPIC_AUTHORIZATION_FAILED' ? [] : Promise.reject(error),
      ),
  );
  return (await Promise.all(described)).flat();
}
