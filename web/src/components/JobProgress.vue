<script setup lang="ts">
import { ElProgress } from 'element-plus';
import { computed } from 'vue';
import type { Job } from '../api/types';
import { figure, time, words } from '../format';
import ErrorNote from './ErrorNote.vue';

const props = defineProps<{ job: Job }>();
const steps: Record<string, string> = { read: 'Reading the file', price: 'Pricing', render: 'Drawing the quote', email: 'Sending the email', select: 'Finding quotes', write: 'Writing the file' };

const percent = computed(() => Math.min(100, Math.floor((100 * props.job.progress.done) / (props.job.progress.total || Infinity))));
const activity = computed(() => {
  const { status, step, progress, runAt, history } = props.job;
  if (status === 'running') {
    return `${steps[step ?? ''] ?? words(step ?? status)}${progress.total ? `: ${figure(progress.done)} of ${figure(progress.total)}` : '…'}`;
  }
  const fault = history.at(-1)?.error;
  return runAt && fault ? `${fault.message} We will try again at ${time(runAt)}.` : runAt && status === 'scheduled' ? `Starts at ${time(runAt)}.` : 'Waiting to start…';
});
</script>

<template>
  <div v-if="!job.endedAt" class="stack" role="status">
    <p>{{ activity }}</p>
    <ElProgress :percentage="percent" :show-text="false" :stroke-width="10" aria-label="Progress" />
  </div>
  <ErrorNote v-else :error="job.error?.message" />
</template>
