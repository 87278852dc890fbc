<script setup lang="ts">
import { ElAlert } from 'element-plus';
import { explain } from '../texts';

defineProps<{ error?: unknown }>();
</script>

<template>
  <ElAlert v-if="error" type="error" :title="explain(error)" :closable="false" show-icon />
</template>
