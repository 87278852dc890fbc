<script setup lang="ts">
import { ElButton } from 'element-plus';
import type { Pager } from '../api/paging';

defineProps<{ pager: Pager; newestFirst?: boolean }>();
</script>

<template>
  <div v-if="pager.hasPrevious || pager.hasNext" class="bar">
    <ElButton :disabled="!pager.hasPrevious" @click="pager.previous()">
      {{ newestFirst ? 'Newer' : 'Previous' }}
    </ElButton>
    <ElButton :disabled="!pager.hasNext" @click="pager.next()">{{ newestFirst ? 'Older' : 'Next' }}</ElButton>
  </div>
</template>
