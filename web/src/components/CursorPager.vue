<script setup lang="ts">
import { ElButton } from 'element-plus';

defineProps<{ newer?: () => unknown; older?: () => unknown; labels?: [string, string] }>();
</script>

<template>
  <div v-if="newer || older" class="bar">
    <ElButton :disabled="!newer" @click="newer?.()">{{ labels?.[0] ?? 'Newer' }}</ElButton>
    <ElButton :disabled="!older" @click="older?.()">{{ labels?.[1] ?? 'Older' }}</ElButton>
  </div>
</template>
