<script setup lang="ts">
import { ElButton, ElMessage } from 'element-plus';
import { RouterLink } from 'vue-router';
import { useAction, userConfirms } from '../api/actions';
import { api, dataOf } from '../api/client';
import { usePagedList } from '../api/paging';
import CursorPager from '../components/CursorPager.vue';
import DataTable from '../components/DataTable.vue';
import ErrorNote from '../components/ErrorNote.vue';
import { count, time, words } from '../format';

const { items, error, pager } = usePagedList(
  () => ['dead-letters'],
  (cursor, signal) => dataOf(api.GET('/api/operations/dead-letters', { params: { query: { cursor } }, signal })),
);

const { mutate: replay } = useAction((id: string) =>
  api.POST('/api/operations/dead-letters/{id}/replay', { params: { path: { id } } }),
);
const { mutate: discard } = useAction((id: string) =>
  api.DELETE('/api/operations/dead-letters/{id}', { params: { path: { id } } }),
);
const { mutate: replayAll } = useAction(async () => {
  const { replayed, more } = await dataOf(api.POST('/api/operations/dead-letters/replay'));
  const queued = `${count(replayed, 'job')} queued again.`;
  ElMessage.success(more ? `${queued} There are more: replay once more.` : queued);
});

async function askToDiscard(id: string) {
  if (await userConfirms('The job stays failed, and leaves this list.', 'Discard')) {
    discard(id);
  }
}

async function askToReplayAll() {
  if (await userConfirms('Each job resumes at the step where it failed.', 'Replay all')) {
    replayAll();
  }
}
</script>

<template>
  <div class="bar">
    <h1>Dead letters</h1>
    <ElButton v-if="items?.length" type="primary" @click="askToReplayAll">Replay all</ElButton>
  </div>
  <section class="card stack">
    <ErrorNote :error="error" for-staff />
    <DataTable label="Dead letters" :items="items" empty="There are no dead letters.">
      <template #head>
        <th>Job</th>
        <th>Cause</th>
        <th class="wide-only">Failed</th>
        <th>Actions</th>
      </template>
      <template #row="{ item }">
        <td>
          <RouterLink :to="`/jobs/${item.jobId}`">{{ words(item.kind) }} {{ item.jobId.slice(-6) }}</RouterLink>
          <small class="muted">{{ item.customer }}</small>
        </td>
        <td>
          {{ item.error.message }}
          <small class="muted">{{ item.error.detail }}</small>
        </td>
        <td class="nowrap wide-only">
          {{ time(item.failedAt) }}
          <small class="muted">{{ count(item.attempts, 'attempt') }}{{ item.step && `, at ${item.step}` }}</small>
        </td>
        <td>
          <div class="bar">
            <ElButton size="small" @click="replay(item.jobId)">Replay</ElButton>
            <ElButton size="small" @click="askToDiscard(item.jobId)">Discard</ElButton>
          </div>
        </td>
      </template>
    </DataTable>
    <CursorPager :pager="pager" newest-first />
  </section>
</template>
