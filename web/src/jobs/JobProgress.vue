<script setup lang="ts">
import { ElProgress } from 'element-plus';
import { computed } from 'vue';
import type { Job } from '../api/types';
import ErrorNote from '../components/ErrorNote.vue';
import { figure, time } from '../format';
import { currentTexts, t } from '../texts';

const props = defineProps<{ job: Job }>();

const percent = computed(() => {
  const { done, total } = props.job.progress;
  if (total === 0) {
    return 0;
  }
  return Math.min(100, Math.floor((100 * done) / total));
});

const activity = computed(() => {
  const { status, progress, runAt, history } = props.job;
  if (status === 'running' && progress.total > 0) {
    return `${t('web_working')}: ${figure(progress.done)} / ${figure(progress.total)}`;
  }
  if (status === 'running') {
    return `${t('web_working')}…`;
  }
  const fault = history.at(-1)?.error;
  if (runAt && fault) {
    // A fault's message is only ever in English.
    const cause = currentTexts.value.language === 'en' ? fault.message : '';
    return `${cause} ${t('web_tryingAgain', time(runAt))}`;
  }
  if (runAt && status === 'scheduled') {
    return `${t('web_waiting')} ${time(runAt)}`;
  }
  return t('web_waiting');
});
</script>

<template>
  <div v-if="!job.endedAt" class="stack" role="status">
    <p>{{ activity }}</p>
    <ElProgress :percentage="percent" :show-text="false" :stroke-width="10" :aria-label="t('web_working')" />
  </div>
  <ErrorNote v-else :error="job.error?.message" />
</template>
