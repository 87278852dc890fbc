<script setup lang="ts">
import { ElAlert, ElButton, ElDialog } from 'element-plus';
import { computed, watch } from 'vue';
import { RouterLink } from 'vue-router';
import { call, get } from '../api/client';
import type { Job } from '../api/types';
import { count, figure, titleOf } from '../format';
import { act, useLoaded } from '../loading';
import { isStaff } from '../session';
import { t } from '../texts';
import ErrorNote from './ErrorNote.vue';
import JobFiles from './JobFiles.vue';
import JobProgress from './JobProgress.vue';

const props = defineProps<{ id: string }>();
const emit = defineEmits<{ close: [job?: Job]; ended: [] }>();

const {
  value: job,
  error,
  reload,
} = useLoaded(() => get<Job>(`jobs/${props.id}`), { refresh: (latest) => !latest?.endedAt && 600 });
const isHeld = computed(() => job.value?.email?.status === 'held');
const title = computed(() => {
  if (!job.value?.endedAt || isHeld.value) {
    return t('web_working');
  }
  return job.value.status === 'succeeded' ? t('web_ready', titleOf(job.value)) : t(`web_${job.value.status}`);
});
const cancel = () => act(() => call('POST', `jobs/${props.id}/cancel`).then(reload));
watch(
  () => job.value?.endedAt,
  (ended) => ended && emit('ended'),
);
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
        <p v-if="job.result?.total">
          {{ t(job.result.complete ? 'total' : 'partialTotal') }}:
          <b>{{ figure(job.result.total) }} {{ job.result.currency }}</b>
        </p>
        <p v-if="job.result?.skus && job.status === 'succeeded'">
          It holds {{ count(job.result.skus, 'SKU') }} in {{ job.result.currency }}.
        </p>
        <p v-if="isHeld && isStaff">
          It waits <RouterLink :to="`/desk/${job.id}`" @click="emit('close', job)">at the desk</RouterLink>.
        </p>
        <p v-else-if="isHeld">{{ t('web_held') }}</p>
        <p v-else-if="job.email && job.status === 'succeeded'">{{ t('web_mailed') }}</p>
        <ElAlert
          v-for="warning in job.result?.warnings"
          :key="warning"
          type="warning"
          :title="warning"
          :closable="false"
          show-icon
        />
      </template>
      <div class="bar">
        <JobFiles v-if="job" :job="job" />
        <span class="grow" />
        <ElButton v-if="job && !job.endedAt" @click="cancel">{{ t('web_cancel') }}</ElButton>
        <ElButton @click="emit('close', job)">{{ t('web_close') }}</ElButton>
      </div>
    </div>
  </ElDialog>
</template>
