import { ConfigResourceTypes } from 'kafkajs';
import type { Deployment } from './deployment';

/** Does what retention would, to the topics named or to all of a deployment's: removes all that they hold. */
export function emptyTopics(deployment: Deployment, names?: readonly string[]): Promise<void> {
  return deployment.admin(async (admin) => {
    const topics =
      names?.map((name) => deployment.named(name)) ??
      (await admin.listTopics()).filter((topic) => topic.startsWith(deployment.named('')));
    for (const topic of topics) {
      const ends = await admin.fetchTopicOffsets(topic);
      await admin.deleteTopicRecords({
        topic,
        partitions: ends.map(({ partition, high }) => ({ partition, offset: high })),
      });
    }
  });
}

/** Replaces all of a topic's own settings. */
export async function configureTopic(
  deployment: Deployment,
  name: string,
  settings: Record<string, string>,
): Promise<void> {
  const configEntries = Object.entries(settings).map(([setting, value]) => ({ name: setting, value }));
  const resources = [{ type: ConfigResourceTypes.TOPIC, name: deployment.named(name), configEntries }];
  await deployment.admin((admin) => admin.alterConfigs({ validateOnly: false, resources }));
}
