<script setup lang="ts">
import { useQuery } from '@tanstack/vue-query';
import { ElButton } from 'element-plus';
import { computed } from 'vue';
import { useAction } from '../api/actions';
import { api } from '../api/client';
import ErrorNote from '../components/ErrorNote.vue';
import FileButtons from '../components/FileButtons.vue';
import NoticeBox from '../components/NoticeBox.vue';
import StatusTag from '../components/StatusTag.vue';
import { quoteQuery, quoteStateQuery } from '../quote/queries';
import QuoteTables from '../quote/QuoteTables.vue';
import QuoteTotal from '../quote/QuoteTotal.vue';
import { isStaff } from '../session';
import { t } from '../texts';
import JobFacts from './JobFacts.vue';
import JobProgress from './JobProgress.vue';
import JobTimeline from './JobTimeline.vue';
import { jobQuery } from './queries';
import { quoteResult, titleOf } from './results';

const props = defineProps<{ id: string }>();
const params = { path: { id: props.id } };

// An ended job still changes: its quote is released, its mail arrives, and its links are renewed.
const whileRunning = jobQuery(props.id);
const { data: job, error } = useQuery({
  ...whileRunning,
  refetchInterval: (query) => whileRunning.refetchInterval(query) || 15_000,
});

const hasQuote = computed(() => job.value !== undefined && quoteResult(job.value) !== undefined);
const hasState = computed(() => job.value?.kind === 'quote' && job.value.status === 'succeeded');
const { data: quote, error: quoteError } = useQuery({ ...quoteQuery(props.id), enabled: hasQuote });
const { data: state } = useQuery({ ...quoteStateQuery(props.id), enabled: hasState, refetchInterval: 15_000 });

const { mutate: cancel } = useAction(() => api.POST('/api/jobs/{id}/cancel', { params }));
const { mutate: retry } = useAction(() => api.POST('/api/jobs/{id}/retry', { params }));
</script>

<template>
  <ErrorNote :error="error ?? quoteError" />
  <template v-if="job">
    <div class="bar">
      <h1>
        {{ titleOf(job) }}
        <StatusTag :status="job.status" />
        <StatusTag v-if="state" :status="state.state" />
      </h1>
      <ElButton v-if="state && isStaff" tag="a" :href="`#/desk/${job.id}`">Open at the desk</ElButton>
      <ElButton v-else-if="state?.state === 'open'" tag="a" :href="state.acceptUrl">Accept or decline</ElButton>
      <ElButton v-else-if="state && state.latestId !== job.id" tag="a" :href="`#/jobs/${state.latestId}`">
        See the latest revision
      </ElButton>
      <FileButtons :files="job.files" />
      <ElButton v-if="!job.endedAt" @click="cancel()">Cancel it</ElButton>
      <ElButton v-if="job.status === 'failed'" @click="retry()">Try again</ElButton>
    </div>
    <NoticeBox v-if="state?.state === 'held' && !isStaff" type="info" :text="t('web_held')" />
    <section class="card stack">
      <JobProgress :job="job" />
      <QuoteTotal v-if="quote" :quote="quote" />
      <JobFacts :job="job" />
    </section>
    <QuoteTables v-if="quote" :quote="quote" />
    <JobTimeline :history="job.history" />
  </template>
</template>
