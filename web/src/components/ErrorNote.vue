<script setup lang="ts">
import { ElAlert } from 'element-plus';
import { messageOf } from '../api/client';

defineProps<{ error?: unknown }>();
</script>

<template>
  <ElAlert v-if="error" type="error" :title="messageOf(error)" :closable="false" show-icon />
</template>
