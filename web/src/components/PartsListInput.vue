<script setup lang="ts">
import { ElButton, ElForm, ElFormItem, ElInput } from 'element-plus';
import { ref } from 'vue';
import sample from '../../../samples/parts-list.csv?raw';
import { config } from '../session';
import FileDrop from './FileDrop.vue';

const emit = defineEmits<{ file: [file: File] }>();
const typed = ref('');
const useText = (text: string, name = 'pasted-rows.txt') => text.trim() && emit('file', new File([text], name));

// Rows pasted into the empty box are a whole list, so they need no further click.
function onPaste(event: ClipboardEvent) {
  const text = event.clipboardData?.getData('text/plain') ?? '';
  if (!typed.value && text.trim().includes('\n')) {
    useText(text);
  }
}
</script>

<template>
  <section class="card stack">
    <FileDrop prompt="Drop your parts list here" formats="PDF, Excel, CSV, Word, XML, JSON or a mail" @file="emit('file', $event)">
      <ElButton v-if="config.localKey" @click="useText(sample, 'parts-list.csv')">Try a sample file</ElButton>
    </FileDrop>
    <ElForm label-position="top" @submit.prevent="useText(typed)">
      <ElFormItem label="Or paste rows from a spreadsheet or a mail"><ElInput v-model="typed" type="textarea" :rows="4" placeholder="A part number and a quantity on each row" @paste="onPaste" /></ElFormItem>
      <ElButton v-if="typed" native-type="submit">Price these rows</ElButton>
    </ElForm>
  </section>
</template>
