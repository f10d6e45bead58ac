"use client";
import { useEffect, useState } from "react";
import { checkLoading } from "../../loading.js";

export default function Page() {
  const [result, setResult] = useState();
  useEffect(() => {
    checkLoading().then(setResult, (error) => setResult({ error: String(error) }));
  }, []);
  return result ? <output>{JSON.stringify(result)}</output> : null;
}
