<script setup lang="ts">
import { ElAlert } from 'element-plus';

defineProps<{ type: 'info' | 'success' | 'warning' | 'error'; text: string }>();
</script>

<template>
  <ElAlert :type="type" :title="text" :closable="false" show-icon>
    <template v-if="$slots.default" #default><slot /></template>
  </ElAlert>
</template>
