<script setup lang="ts">
import { ElButton } from 'element-plus';
import { ref } from 'vue';
import { t } from '../texts';

defineProps<{ prompt: string; formats?: string }>();
const emit = defineEmits<{ file: [file: File] }>();
const input = ref<HTMLInputElement>();
const hovering = ref(false);

// The bytes are copied, because a browser refuses to send a file that has changed on disk since it was chosen.
async function take(files?: FileList | null) {
  hovering.value = false;
  const file = files?.[0];
  if (file) {
    emit('file', new File([await file.arrayBuffer()], file.name));
  }
  if (input.value) {
    input.value.value = '';
  }
}
</script>

<template>
  <div
    class="drop"
    :class="{ hovering }"
    @dragover.prevent="hovering = true"
    @dragleave="hovering = false"
    @drop.prevent="take($event.dataTransfer?.files)"
  >
    <strong>{{ prompt }}</strong>
    <p class="muted">{{ formats ?? 'CSV, Excel, ODS or JSON, just as it was saved' }}</p>
    <div class="bar">
      <ElButton type="primary" @click="input?.click()">{{ t('web_chooseFile') }}</ElButton>
      <slot />
    </div>
    <input ref="input" type="file" hidden @change="take(input?.files)" />
  </div>
</template>

<style scoped>
.drop {
  display: grid;
  gap: 4px;
  justify-items: center;
  padding: 36px 16px;
  border: 2px dashed #b9c1d0;
  border-radius: 10px;
  text-align: center;
}
.hovering {
  border-color: var(--el-color-primary);
  background: var(--el-color-primary-light-9);
}
.bar {
  justify-content: center;
  margin-top: 10px;
}
</style>
