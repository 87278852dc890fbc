<script setup lang="ts">
import type { Job } from '../api/types';
import { words } from '../format';

defineProps<{ job: Job }>();
</script>

<template>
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
