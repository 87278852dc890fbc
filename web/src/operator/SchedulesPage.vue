<script setup lang="ts">
import { useQuery } from '@tanstack/vue-query';
import { ElButton } from 'element-plus';
import { RouterLink } from 'vue-router';
import { useAction, userConfirms } from '../api/actions';
import { api, dataOf } from '../api/client';
import type { Schedule } from '../api/types';
import DataTable from '../components/DataTable.vue';
import ErrorNote from '../components/ErrorNote.vue';
import { time, words } from '../format';
import ScheduleForm from './ScheduleForm.vue';

const { data: schedules, error } = useQuery({
  queryKey: ['schedules'],
  queryFn: ({ signal }) => dataOf(api.GET('/api/schedules', { signal })),
});

const { mutate: togglePause } = useAction(({ id, paused }: Schedule) => {
  const route = paused ? '/api/schedules/{id}/resume' : '/api/schedules/{id}/pause';
  return api.POST(route, { params: { path: { id } } });
});
const { mutate: remove } = useAction((id: string) => api.DELETE('/api/schedules/{id}', { params: { path: { id } } }));

async function askToRemove({ id, name }: Schedule) {
  if (await userConfirms(`"${name}" will not run again.`, 'Delete')) {
    remove(id);
  }
}
</script>

<template>
  <h1>Schedules</h1>
  <section class="card stack">
    <ErrorNote :error="error" for-staff />
    <DataTable label="Schedules" :items="schedules?.items" empty="No export is scheduled.">
      <template #head>
        <th>Export</th>
        <th class="wide-only">When</th>
        <th>Next run</th>
        <th>Actions</th>
      </template>
      <template #row="{ item }">
        <td>
          <b>{{ item.name }}</b>
          <small class="muted">
            {{ words(item.period) }}, {{ item.format.toUpperCase() }}, to {{ item.recipients.join(', ') || 'nobody' }}
          </small>
        </td>
        <td class="wide-only">
          <code>{{ item.cron }}</code>
          <small class="muted">{{ item.timeZone }}</small>
        </td>
        <td>
          {{ item.nextRunAt ? time(item.nextRunAt) : 'Paused' }}
          <small v-if="item.lastJobId"><RouterLink :to="`/jobs/${item.lastJobId}`">Last run</RouterLink></small>
        </td>
        <td>
          <div class="bar">
            <ElButton size="small" @click="togglePause(item)">{{ item.paused ? 'Resume' : 'Pause' }}</ElButton>
            <ElButton size="small" @click="askToRemove(item)">Delete</ElButton>
          </div>
        </td>
      </template>
    </DataTable>
  </section>
  <ScheduleForm />
</template>
