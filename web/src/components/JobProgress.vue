<script setup lang="ts">
import { ElProgress } from 'element-plus';
import { computed } from 'vue';
import type { Job } from '../api/types';
import { figure, time } from '../format';
import { current, t } from '../texts';
import ErrorNote from './ErrorNote.vue';

const props = defineProps<{ job: Job }>();

const percent = computed(() =>
  Math.min(100, Math.floor((100 * props.job.progress.done) / (props.job.progress.total || Infinity))),
);
const activity = computed(() => {
  const { status, progress, runAt, history } = props.job;
  if (status === 'running') {
    return `${t('web_working')}${progress.total ? `: ${figure(progress.done)} / ${figure(progress.total)}` : '…'}`;
  }
  const fault = history.at(-1)?.error;
  if (runAt && fault) {
    return `${current.value.language === 'en' ? fault.message : ''} ${t('web_tryingAgain', time(runAt))}`;
  }
  return runAt && status === 'scheduled' ? `${t('web_waiting')} ${time(runAt)}` : t('web_waiting');
});
</script>

<template>
  <div v-if="!job.endedAt" class="stack" role="status">
    <p>{{ activity }}</p>
    <ElProgress :percentage="percent" :show-text="false" :stroke-width="10" :aria-label="t('web_working')" />
  </div>
  <ErrorNote v-else :error="job.error?.message" />
</template>
