<script setup lang="ts">
import { ElButton } from 'element-plus';
import type { JobFile } from '../api/types';
import { t } from '../texts';

const props = defineProps<{ files: JobFile[]; small?: boolean; plain?: boolean }>();

function labelOf(file: JobFile) {
  const extension = file.name.split('.').at(-1)?.toUpperCase();
  return props.small ? extension : t('mail_download', extension);
}
</script>

<template>
  <ElButton
    v-for="(file, place) in files"
    :key="file.name"
    tag="a"
    :href="file.url"
    :size="small ? 'small' : 'default'"
    :type="place === 0 && !small && !plain ? 'primary' : 'default'"
    :title="file.name"
  >
    {{ labelOf(file) }}
  </ElButton>
</template>
