<script setup lang="ts">
import { useMutation } from '@tanstack/vue-query';
import { ElButton, ElCheckbox, ElForm, ElFormItem, ElInput, ElMessage } from 'element-plus';
import { ref, shallowRef } from 'vue';
import { asApiError } from '../api/client';
import ErrorNote from '../components/ErrorNote.vue';
import NoticeBox from '../components/NoticeBox.vue';
import { labels, merge, toFields, toRecord, type OtherChange } from './customerFields';
import { loadCustomer, saveCustomer, type StoredCustomer } from './queries';

const props = defineProps<{ name: string; loaded: StoredCustomer }>();

/** What the typed fields are based on. */
const stored = shallowRef(props.loaded);
const fields = ref(toFields(props.loaded.record));

/** Set when a save has clashed with someone else's. */
const otherChanges = ref<OtherChange[]>();

async function saveOrMerge() {
  otherChanges.value = undefined;
  try {
    stored.value = await saveCustomer(props.name, toRecord(fields.value), stored.value.etag);
    fields.value = toFields(stored.value.record);
    ElMessage.success('Saved.');
  } catch (error) {
    if (asApiError(error)?.status !== 412) {
      throw error;
    }
    await mergeWithLatest();
  }
}

// Nothing is saved here: the person sees the other's changes first.
async function mergeWithLatest() {
  const latest = await loadCustomer(props.name);
  if (latest.record) {
    const merged = merge(toFields(stored.value.record), fields.value, toFields(latest.record));
    fields.value = merged.fields;
    otherChanges.value = merged.otherChanges;
  } else {
    otherChanges.value = [];
  }
  stored.value = latest;
}

const { mutate: save, isPending, error } = useMutation({ mutationFn: saveOrMerge });
</script>

<template>
  <ElForm class="card stack" label-position="top" @submit.prevent="save()">
    <div class="fields">
      <ElFormItem :label="labels.displayName"><ElInput v-model="fields.displayName" maxlength="200" /></ElFormItem>
      <ElFormItem :label="labels.taxId"><ElInput v-model="fields.taxId" maxlength="50" /></ElFormItem>
      <ElFormItem :label="labels.language"><ElInput v-model="fields.language" placeholder="en" /></ElFormItem>
    </div>
    <div class="fields">
      <ElFormItem :label="labels.address"><ElInput v-model="fields.address" type="textarea" :rows="3" /></ElFormItem>
      <ElFormItem :label="labels.contacts"><ElInput v-model="fields.contacts" type="textarea" :rows="3" /></ElFormItem>
      <ElFormItem :label="labels.terms">
        <ElInput
          v-model="fields.terms"
          type="textarea"
          :rows="3"
          maxlength="2000"
          placeholder="In place of your usual ones"
        />
      </ElFormItem>
    </div>
    <div class="fields">
      <ElFormItem :label="labels.priceList"><ElInput v-model="fields.priceList" :placeholder="name" /></ElFormItem>
      <ElFormItem :label="labels.discount"><ElInput v-model="fields.discount" inputmode="decimal" /></ElFormItem>
      <ElFormItem>
        <ElCheckbox v-model="fields.taxExempt">{{ labels.taxExempt }}</ElCheckbox>
      </ElFormItem>
    </div>
    <template v-if="otherChanges">
      <NoticeBox v-if="stored.record" type="warning" text="Not saved yet: someone else saved this customer meanwhile.">
        <span class="line">The form now has their changes as well as yours. Check it, and save again.</span>
        <span v-for="change in otherChanges" :key="change.label" class="line">
          <b>{{ change.label }}</b>
          – they saved: {{ change.theirValue }}.
          <b v-if="change.conflicts">You changed this too, and saving keeps yours.</b>
        </span>
      </NoticeBox>
      <NoticeBox
        v-else
        type="warning"
        text="Not saved yet: someone else deleted this customer meanwhile. Save again to bring them back."
      />
    </template>
    <NoticeBox
      v-for="warning in stored.record?.warnings"
      :key="warning.message"
      type="warning"
      :text="warning.message"
    />
    <ErrorNote :error="error" for-staff />
    <div class="bar">
      <ElButton native-type="submit" type="primary" :loading="isPending">Save</ElButton>
      <slot name="actions" />
    </div>
  </ElForm>
</template>

<style scoped>
.line {
  display: block;
}
</style>
