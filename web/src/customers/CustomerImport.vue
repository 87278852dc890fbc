<script setup lang="ts">
import { ref, shallowRef } from 'vue';
import type { CustomerImport } from '../api/types';
import FileDrop from '../components/FileDrop.vue';
import NoticeBox from '../components/NoticeBox.vue';
import { count } from '../format';
import ImportPreview from './ImportPreview.vue';

const file = shallowRef<File>();
const outcome = ref('');

function choose(chosen: File) {
  file.value = chosen;
  outcome.value = '';
}

function finish({ imported, cleared }: CustomerImport) {
  file.value = undefined;
  outcome.value = `${count(imported, 'customer')} imported.`;
  if (cleared.length > 0) {
    outcome.value += ` ${count(cleared.length, 'value')} cleared.`;
  }
}
</script>

<template>
  <section class="card stack">
    <ImportPreview v-if="file" :file="file" @imported="finish" @cancel="file = undefined" />
    <FileDrop
      v-else
      prompt="Import customers: columns such as Customer, Company, Address, Email and Discount"
      @file="choose"
    />
    <NoticeBox v-if="outcome" type="success" :text="outcome" />
  </section>
</template>
