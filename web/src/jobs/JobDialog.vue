<script setup lang="ts">
import { useQuery } from '@tanstack/vue-query';
import { ElButton, ElDialog } from 'element-plus';
import { computed, watch } from 'vue';
import { useAction } from '../api/actions';
import { api } from '../api/client';
import type { Job } from '../api/types';
import ErrorNote from '../components/ErrorNote.vue';
import FileButtons from '../components/FileButtons.vue';
import { t } from '../texts';
import JobOutcome from './JobOutcome.vue';
import JobProgress from './JobProgress.vue';
import { jobQuery } from './queries';
import { titleOf } from './results';

const props = defineProps<{ id: string }>();
const emit = defineEmits<{ close: [job?: Job]; ended: [] }>();

const { data: job, error } = useQuery(jobQuery(props.id));
const { mutate: cancel } = useAction(() => api.POST('/api/jobs/{id}/cancel', { params: { path: { id: props.id } } }));

const title = computed(() => {
  if (!job.value?.endedAt || job.value.email?.status === 'held') {
    return t('web_working');
  }
  if (job.value.status === 'succeeded') {
    return t('web_ready', titleOf(job.value));
  }
  return t(`web_${job.value.status}`);
});

watch(job, (latest) => {
  if (latest?.endedAt) {
    emit('ended');
  }
});
</script>

<template>
  <ElDialog
    :model-value="true"
    :title="title"
    width="480"
    :close-on-click-modal="false"
    align-center
    @close="emit('close', job)"
  >
    <div class="stack">
      <ErrorNote :error="error" />
      <template v-if="job">
        <JobProgress :job="job" />
        <p v-if="!job.endedAt" class="muted">{{ t('web_goesOn') }}</p>
        <JobOutcome :job="job" @leave="emit('close', job)" />
      </template>
      <div class="bar">
        <FileButtons v-if="job" :files="job.files" />
        <span class="grow" />
        <ElButton v-if="job && !job.endedAt" @click="cancel()">{{ t('web_cancel') }}</ElButton>
        <ElButton @click="emit('close', job)">{{ t('web_close') }}</ElButton>
      </div>
    </div>
  </ElDialog>
</template>
