<script setup lang="ts">
import { ElButton, ElForm, ElFormItem, ElInput, ElOption, ElSelect } from 'element-plus';
import { reactive } from 'vue';
import { RouterLink } from 'vue-router';
import { call, get, send } from '../api/client';
import type { Page, Schedule } from '../api/types';
import DataTable from '../components/DataTable.vue';
import ErrorNote from '../components/ErrorNote.vue';
import { time, words } from '../format';
import { act, useLoaded } from '../loading';

const { value: schedules, error, reload } = useLoaded(() => get<Page<Schedule>>('schedules'));
const periods = ['today', 'yesterday', 'lastWeek', 'lastMonth', 'all'];
const fresh = reactive({
  name: '',
  cron: '0 7 * * MON',
  timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone,
  period: 'lastWeek',
  format: 'xlsx',
  customer: '',
  recipients: '',
});

const create = () =>
  act(async () => {
    await call('POST', 'schedules', { ...fresh, recipients: fresh.recipients.split(/[\s,;]+/).filter(Boolean) });
    fresh.name = '';
    await reload();
  });
const toggle = ({ id, paused }: Schedule) =>
  act(() => call('POST', `schedules/${id}/${paused ? 'resume' : 'pause'}`).then(reload));
const remove = ({ id, name }: Schedule) =>
  act(() => send('DELETE', `schedules/${id}`).then(reload), {
    question: `"${name}" will not run again.`,
    button: 'Delete',
  });
</script>

<template>
  <h1>Schedules</h1>
  <section class="card stack">
    <ErrorNote :error="error" />
    <DataTable label="Schedules" :items="schedules?.items" empty="No export is scheduled.">
      <template #head
        ><th>Export</th>
        <th class="wide-only">When</th>
        <th>Next run</th>
        <th>Actions</th></template
      >
      <template #row="{ item }">
        <td>
          <b>{{ item.name }}</b><small class="muted"
            >{{ words(item.period) }}, {{ item.format.toUpperCase() }}, to
            {{ item.recipients.join(', ') || 'nobody' }}</small
          >
        </td>
        <td class="wide-only">
          <code>{{ item.cron }}</code><small class="muted">{{ item.timeZone }}</small>
        </td>
        <td>
          {{ item.nextRunAt ? time(item.nextRunAt) : 'Paused'
          }}<small v-if="item.lastJobId"><RouterLink :to="`/jobs/${item.lastJobId}`">Last run</RouterLink></small>
        </td>
        <td>
          <div class="bar">
            <ElButton size="small" @click="toggle(item)">{{ item.paused ? 'Resume' : 'Pause' }}</ElButton>
            <ElButton size="small" @click="remove(item)">Delete</ElButton>
          </div>
        </td>
      </template>
    </DataTable>
  </section>
  <ElForm class="card stack" label-position="top" @submit.prevent="create">
    <h2>Schedule an export</h2>
    <div class="fields">
      <ElFormItem label="Name"><ElInput v-model="fresh.name" required /></ElFormItem>
      <ElFormItem label="When, as cron"><ElInput v-model="fresh.cron" required /></ElFormItem>
      <ElFormItem label="Time zone"><ElInput v-model="fresh.timeZone" required /></ElFormItem>
      <ElFormItem label="Quotes from"
        ><ElSelect v-model="fresh.period"
          ><ElOption v-for="period in periods" :key="period" :value="period" :label="words(period)" /></ElSelect
      ></ElFormItem>
    </div>
    <div class="fields">
      <ElFormItem label="Format"
        ><ElSelect v-model="fresh.format"
          ><ElOption value="xlsx" label="Excel" /><ElOption value="csv" label="CSV" /></ElSelect
      ></ElFormItem>
      <ElFormItem label="For this customer only"><ElInput v-model="fresh.customer" /></ElFormItem>
      <ElFormItem label="Email to"><ElInput v-model="fresh.recipients" /></ElFormItem>
    </div>
    <div><ElButton native-type="submit" type="primary">Add schedule</ElButton></div>
  </ElForm>
</template>
