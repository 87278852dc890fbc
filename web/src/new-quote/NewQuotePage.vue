<script setup lang="ts">
import type { Job } from '../api/types';
import JobDialog from '../jobs/JobDialog.vue';
import { t } from '../texts';
import { useDraft } from './draft';
import DraftPreview from './DraftPreview.vue';
import PartsListInput from './PartsListInput.vue';

const { draft, isRestored, reset } = useDraft();

// After a failure the draft stays, to be put right and sent again.
function closeDialog(job?: Job) {
  draft.value.jobId = '';
  if (job && job.status !== 'failed' && job.status !== 'cancelled') {
    reset();
  }
}
</script>

<template>
  <h1>{{ t('web_newQuote') }}</h1>
  <DraftPreview v-if="draft.file" v-model="draft" :file="draft.file" @start-again="reset" />
  <PartsListInput v-else-if="isRestored" @file="draft.file = $event" />
  <JobDialog v-if="draft.jobId" :id="draft.jobId" @close="closeDialog" />
</template>
