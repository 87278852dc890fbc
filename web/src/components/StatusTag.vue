<script setup lang="ts">
import { ElTag } from 'element-plus';
import type { JobStatus, StateName } from '../api/types';
import { words } from '../format';

type Status = JobStatus | StateName;

defineProps<{ status: Status }>();

const colours: Partial<Record<Status, 'primary' | 'success' | 'warning' | 'danger'>> = {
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
  <ElTag :type="colours[status] ?? 'info'" disable-transitions>{{ words(status) }}</ElTag>
</template>
