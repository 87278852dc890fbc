<script setup lang="ts">
import { ElTag } from 'element-plus';
import type { JobStatus } from '../api/types';
import { words } from '../format';

defineProps<{ status: JobStatus }>();
const types = { scheduled: 'info', queued: 'info', running: 'primary', succeeded: 'success', failed: 'danger', cancelled: 'info' } as const;
</script>

<template>
  <ElTag :type="types[status]" disable-transitions>{{ words(status) }}</ElTag>
</template>
