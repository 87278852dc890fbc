<script setup lang="ts">
import { ElButton, ElForm, ElFormItem, ElInput } from 'element-plus';
import { ref } from 'vue';
import sample from '../../../samples/parts-list.csv?raw';
import FileDrop from '../components/FileDrop.vue';
import { config } from '../session';
import { t } from '../texts';

const emit = defineEmits<{ file: [file: File] }>();
const typed = ref('');

function submitText(text: string, name = 'pasted-rows.txt') {
  if (text.trim()) {
    emit('file', new File([text], name));
  }
}

// Rows pasted into the empty box are a whole list, so they need no further click.
function onPaste(event: ClipboardEvent) {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (!typed.value && text.trim().includes('\n')) {
    submitText(text);
  }
}
</script>

<template>
  <section class="card stack">
    <FileDrop :prompt="t('web_drop')" :formats="t('web_formats')" @file="emit('file', $event)">
      <ElButton v-if="config.localKey" @click="submitText(sample, 'parts-list.csv')">{{ t('web_sample') }}</ElButton>
    </FileDrop>
    <ElForm label-position="top" @submit.prevent="submitText(typed)">
      <ElFormItem :label="t('web_paste')">
        <ElInput v-model="typed" type="textarea" :rows="4" :placeholder="t('web_pasteHint')" @paste="onPaste" />
      </ElFormItem>
      <ElButton v-if="typed" native-type="submit">{{ t('web_priceRows') }}</ElButton>
    </ElForm>
  </section>
</template>
