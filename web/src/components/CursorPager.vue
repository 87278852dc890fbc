<script setup lang="ts">
import { ElButton } from 'element-plus';

defineProps<{ newer?: () => unknown; older?: () => unknown }>();
</script>

<template>
  <div v-if="newer || older" class="bar">
    <ElButton :disabled="!newer" @click="newer?.()">Newer</ElButton>
    <ElButton :disabled="!older" @click="older?.()">Older</ElButton>
  </div>
</template>
