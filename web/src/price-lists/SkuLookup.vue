<script setup lang="ts">
import { keepPreviousData, useQuery } from '@tanstack/vue-query';
import { ElButton, ElDialog, ElForm, ElFormItem, ElInput } from 'element-plus';
import { computed, ref } from 'vue';
import { api, dataOf, named } from '../api/client';
import ErrorNote from '../components/ErrorNote.vue';
import ProductTable from './ProductTable.vue';

const props = defineProps<{ name: string }>();
const emit = defineEmits<{ close: [] }>();

const sku = ref('');
const hasSku = computed(() => sku.value.trim() !== '');

const { data: found, error } = useQuery({
  queryKey: ['sku', props.name, sku],
  queryFn({ signal }) {
    const params = named(props.name, { sku: sku.value });
    return dataOf(api.GET('/api/price-lists/{name}/skus', { params, signal }));
  },
  enabled: hasSku,
  placeholderData: keepPreviousData,
  gcTime: 0,
});
</script>

<template>
  <ElDialog :model-value="true" :title="`Look up a SKU in ${name}`" width="680" @close="emit('close')">
    <div class="stack">
      <ElForm class="fields" label-position="top" @submit.prevent>
        <ElFormItem label="SKU or alias"><ElInput v-model="sku" maxlength="200" /></ElFormItem>
      </ElForm>
      <ErrorNote :error="error" for-staff />
      <ProductTable v-if="hasSku && found?.product" :products="[found.product]" :currency="found.currency" />
      <div v-else-if="hasSku && found" class="bar" role="status">
        <span>It is not in this list.</span>
        <ElButton v-for="near in found.suggestions" :key="near" size="small" @click="sku = near">{{ near }}</ElButton>
      </div>
    </div>
  </ElDialog>
</template>
