<script setup lang="ts">
import { ElTag } from 'element-plus';
import type { StateName } from '../api/desk';
import type { JobStatus } from '../api/types';
import { words } from '../format';

defineProps<{ status: JobStatus | StateName }>();
const types: Record<string, 'primary' | 'success' | 'warning' | 'danger'> = {
  running: 'primary',
  succeeded: 'success',
  failed: 'danger',
  held: 'warning',
  open: 'primary',
  accepted: 'success',
  declined: 'danger',
};
</script>

<template>
  <ElTag :type="types[status] ?? 'info'" disable-transitions>{{ words(status) }}</ElTag>
</template>
