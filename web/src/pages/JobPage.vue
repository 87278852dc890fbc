<script setup lang="ts">
import { ElAlert, ElButton } from 'element-plus';
import { call, get } from '../api/client';
import type { QuoteState } from '../api/desk';
import type { Job, Quote } from '../api/types';
import DataTable from '../components/DataTable.vue';
import ErrorNote from '../components/ErrorNote.vue';
import JobFiles from '../components/JobFiles.vue';
import JobProgress from '../components/JobProgress.vue';
import QuoteTables from '../components/QuoteTables.vue';
import QuoteTotal from '../components/QuoteTotal.vue';
import StatusTag from '../components/StatusTag.vue';
import { time, titleOf, words } from '../format';
import { act, useLoaded } from '../loading';
import { isStaff } from '../session';

const props = defineProps<{ id: string }>();
const path = `jobs/${encodeURIComponent(props.id)}`;

const {
  value: job,
  error,
  reload,
} = useLoaded(() => get<Job>(path), { refresh: (latest) => (latest?.endedAt ? 15000 : 1000) });
const { value: quote, error: quoteError } = useLoaded(
  async () => (job.value?.result?.number ? get<Quote>(`quotes/${job.value.id}`) : undefined),
  {
    sources: [() => Boolean(job.value?.result?.number)],
  },
);
const loadState = async () =>
  job.value?.kind === 'quote' && job.value.status === 'succeeded'
    ? get<QuoteState>(`quotes/${job.value.id}/state`)
    : undefined;
const { value: state } = useLoaded(loadState, { sources: [() => job.value?.status], refresh: () => 15000 });
const post = (action: string) => act(() => call('POST', `${path}/${action}`).then(reload));
</script>

<template>
  <ErrorNote :error="error ?? quoteError" />
  <template v-if="job">
    <div class="bar">
      <h1>{{ titleOf(job) }} <StatusTag :status="job.status" /> <StatusTag v-if="state" :status="state.state" /></h1>
      <ElButton v-if="state && isStaff" tag="a" :href="`#/desk/${job.id}`">Open at the desk</ElButton>
      <ElButton v-else-if="state?.state === 'open'" tag="a" :href="state.acceptUrl">Accept or decline</ElButton>
      <ElButton v-else-if="state && state.latestId !== job.id" tag="a" :href="`#/jobs/${state.latestId}`"
        >See the latest revision</ElButton
      >
      <JobFiles :job="job" />
      <ElButton v-if="!job.endedAt" @click="post('cancel')">Cancel it</ElButton>
      <ElButton v-if="job.status === 'failed'" @click="post('retry')">Try again</ElButton>
    </div>
    <ElAlert
      v-if="state?.state === 'held' && !isStaff"
      type="info"
      title="We are checking this quote, and will send it as soon as it is ready."
      :closable="false"
      show-icon
    />
    <section class="card stack">
      <JobProgress :job="job" />
      <QuoteTotal v-if="quote" :quote="quote" />
      <dl>
        <div v-if="job.customer">
          <dt>Customer</dt>
          <dd>{{ job.customer }}</dd>
        </div>
        <div v-if="job.reference">
          <dt>Reference</dt>
          <dd>{{ job.reference }}</dd>
        </div>
        <div>
          <dt>Attempts</dt>
          <dd>{{ job.attempts }}</dd>
        </div>
        <div>
          <dt>Email</dt>
          <dd>{{ job.email ? words(job.email.status) : 'None asked for' }}</dd>
        </div>
        <div>
          <dt>Job id</dt>
          <dd>
            <code>{{ job.id }}</code>
          </dd>
        </div>
        <div>
          <dt>Trace id</dt>
          <dd>
            <code>{{ job.traceId }}</code>
          </dd>
        </div>
      </dl>
    </section>
    <QuoteTables v-if="quote" :quote="quote" />
    <section class="card stack">
      <h2>Timeline</h2>
      <DataTable label="Timeline" :items="job.history">
        <template #head
          ><th>When</th>
          <th>What</th>
          <th>Step</th></template
        >
        <template #row="{ item }">
          <td>{{ time(item.at, 'medium') }}</td>
          <td>
            {{ item.what === 'step' ? 'Next step' : words(item.what) }}
            <small v-if="item.error" class="caution">{{ item.error.message }} {{ item.error.detail }}</small>
          </td>
          <td>{{ item.step }}</td>
        </template>
      </DataTable>
    </section>
  </template>
</template>

<style scoped>
dl {
  display: flex;
  flex-wrap: wrap;
  gap: 10px 32px;
  margin: 0;
}
dt {
  color: var(--el-text-color-secondary);
  font-size: 13px;
}
dd {
  margin: 0;
  overflow-wrap: anywhere;
}
</style>
