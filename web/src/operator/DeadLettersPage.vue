<script setup lang="ts">
import { ElButton, ElMessage } from 'element-plus';
import { RouterLink } from 'vue-router';
import { call, get, send } from '../api/client';
import type { DeadLetter, Page } from '../api/types';
import CursorPager from '../components/CursorPager.vue';
import DataTable from '../components/DataTable.vue';
import ErrorNote from '../components/ErrorNote.vue';
import { count, time, words } from '../format';
import { act, usePaged } from '../loading';

const path = 'operations/dead-letters';
const { items, error, pager, reload } = usePaged((cursor) => get<Page<DeadLetter>>(path, { cursor }));

const replay = (id: string) => act(() => call('POST', `${path}/${id}/replay`).then(reload));
const discard = (id: string) =>
  act(() => send('DELETE', `${path}/${id}`).then(reload), {
    question: 'The job stays failed, and leaves this list.',
    button: 'Discard',
  });
const replayAll = () =>
  act(
    async () => {
      const { replayed, more } = await call<{ replayed: number; more: boolean }>('POST', `${path}/replay`);
      ElMessage.success(`${count(replayed, 'job')} queued again.${more ? ' There are more: replay once more.' : ''}`);
      await reload();
    },
    { question: 'Each job resumes at the step where it failed.', button: 'Replay all' },
  );
</script>

<template>
  <div class="bar">
    <h1>Dead letters</h1>
    <ElButton v-if="items?.length" type="primary" @click="replayAll">Replay all</ElButton>
  </div>
  <section class="card stack">
    <ErrorNote :error="error" />
    <DataTable label="Dead letters" :items="items" empty="There are no dead letters.">
      <template #head
        ><th>Job</th>
        <th>Cause</th>
        <th class="wide-only">Failed</th>
        <th>Actions</th></template
      >
      <template #row="{ item }">
        <td>
          <RouterLink :to="`/jobs/${item.jobId}`">{{ words(item.kind) }} {{ item.jobId.slice(-6) }}</RouterLink
          ><small class="muted">{{ item.customer }}</small>
        </td>
        <td>
          {{ item.error.message }}<small class="muted">{{ item.error.detail }}</small>
        </td>
        <td class="nowrap wide-only">
          {{ time(item.failedAt)
          }}<small class="muted">{{ count(item.attempts, 'attempt') }}{{ item.step && `, at ${item.step}` }}</small>
        </td>
        <td>
          <div class="bar">
            <ElButton size="small" @click="replay(item.jobId)">Replay</ElButton>
            <ElButton size="small" @click="discard(item.jobId)">Discard</ElButton>
          </div>
        </td>
      </template>
    </DataTable>
    <CursorPager v-bind="pager" />
  </section>
</template>
